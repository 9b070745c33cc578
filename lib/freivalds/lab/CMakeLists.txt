add_library(freivalds_lab STATIC
  instance.cpp
  random.cpp)
add_library(freivalds::lab ALIAS freivalds_lab)
set_target_properties(freivalds_lab PROPERTIES EXPORT_NAME lab)
target_link_libraries(freivalds_lab PUBLIC freivalds::freivalds)
