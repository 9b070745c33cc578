file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(freivalds_io STATIC ${sources})
add_library(freivalds::io ALIAS freivalds_io)
target_link_libraries(freivalds_io
  PUBLIC freivalds::freivalds
  PRIVATE fmt::fmt Threads::Threads Iconv::Iconv ZLIB::ZLIB PkgConfig::FREIVALDS_ZIP ${CMAKE_DL_LIBS}
          # It is only headers, so a user of the installed library does not need it.
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# bytes/mat_hdf5.cpp loads HDF5 when it is first needed: on Linux by its soname, and elsewhere by its path.
list(GET FREIVALDS_HDF5_LINK_LIBRARIES 0 hdf5)
file(REAL_PATH "${hdf5}" hdf5)
if(hdf5 MATCHES "libhdf5[a-z_]*\\.so\\.([0-9]+)")
  set(hdf5 "${CMAKE_MATCH_0}")
  # The .deb finds its dependencies from what is linked, and so would miss this one.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libhdf5-${CMAKE_MATCH_1} | libhdf5-${CMAKE_MATCH_1}-1" PARENT_SCOPE)
endif()
target_include_directories(freivalds_io SYSTEM PRIVATE ${FREIVALDS_HDF5_INCLUDE_DIRS})
target_compile_definitions(freivalds_io PRIVATE FREIVALDS_HDF5_LIBRARY="${hdf5}")
