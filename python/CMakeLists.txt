# The extension module freivalds._native. pip builds it, with the settings in pyproject.toml.

set(FREIVALDS_PREBUILT "" CACHE PATH "A build of this checkout, whose libraries are linked and not compiled again")

# Of freivalds::io it needs only the two parsers. Compiling just those keeps HDF5, libzip and zlib out of the wheel.
set(io "${PROJECT_SOURCE_DIR}/lib/freivalds/io")
file(GLOB sources CONFIGURE_DEPENDS native/*.cpp "${io}/syntax/*.cpp" "${io}/bytes/source.cpp")
nanobind_add_module(_native NB_SUPPRESS_WARNINGS ${sources})
# nanobind's sources compile faster as the one file that it offers.
set_target_properties(nanobind-static PROPERTIES SOURCES "${NB_DIR}/src/nb_combined.cpp"
                                                 COMPILE_OPTIONS "-w;-fno-strict-aliasing")
if(FREIVALDS_PREBUILT)
  set(built "${FREIVALDS_PREBUILT}/lib/freivalds")
  target_include_directories(_native PRIVATE "${PROJECT_SOURCE_DIR}/lib")
  target_link_libraries(_native PRIVATE "${built}/lab/libfreivalds_lab.a" "${built}/libfreivalds.a"
                                        "$<TARGET_PROPERTY:freivalds,LINK_LIBRARIES>" fmt::fmt)
else()
  target_link_libraries(_native PRIVATE freivalds::lab fmt::fmt)
endif()
target_compile_definitions(_native PRIVATE FREIVALDS_VERSION="${PROJECT_VERSION}")
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Another extension may hold another version of Boost, so none of ours is exported.
  target_link_options(_native PRIVATE LINKER:--exclude-libs,ALL)
endif()
install(TARGETS _native LIBRARY DESTINATION freivalds)

# The wheel holds code of these libraries, so it carries their licences, from where Debian and PyPI put them.
if(SKBUILD)
  set(licenses "${SKBUILD_METADATA_DIR}/licenses")
  foreach(name IN ITEMS fmt gmp sodium xsimd)
    install(FILES "/usr/share/doc/lib${name}-dev/copyright" DESTINATION "${licenses}/${name}" OPTIONAL)
  endforeach()
  install(FILES /usr/share/common-licenses/LGPL-3 /usr/share/common-licenses/GPL-3
          DESTINATION "${licenses}/gmp" OPTIONAL)
  file(GLOB nanobind_license "${NB_DIR}/../nanobind-*.dist-info/licenses/LICENSE")
  install(FILES ${nanobind_license} DESTINATION "${licenses}/nanobind")
  # That hash table is part of nanobind, and its licence is the first comment of its header.
  install(FILES "${NB_DIR}/ext/robin_map/include/tsl/robin_growth_policy.h" DESTINATION "${licenses}/robin-map"
          OPTIONAL)
endif()
