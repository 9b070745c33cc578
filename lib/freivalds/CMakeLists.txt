add_subdirectory(kernels)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS algebra/*.cpp challenge/*.cpp parallel/*.cpp projection/*.cpp verify/*.cpp)
add_library(freivalds STATIC $<TARGET_OBJECTS:freivalds_kernels> ${sources})
add_library(freivalds::freivalds ALIAS freivalds)
target_compile_features(freivalds PUBLIC cxx_std_20)
target_include_directories(freivalds PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib>")
target_link_libraries(freivalds
  PUBLIC Boost::headers PkgConfig::FREIVALDS_GMP
  PRIVATE PkgConfig::FREIVALDS_SODIUM Threads::Threads ${CMAKE_DL_LIBS})
# The bounds on our own rounding hold for the operations as they are written, whatever flags a parent project has.
foreach(target freivalds freivalds_kernels)
  target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off)
endforeach()
# For the `omp simd` loops. It links no OpenMP runtime.
target_compile_options(freivalds PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fopenmp-simd>)
