find_package(Boost 1.74 REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(PkgConfig REQUIRED)
pkg_check_modules(FREIVALDS_GMP REQUIRED IMPORTED_TARGET GLOBAL gmp)
pkg_check_modules(FREIVALDS_SODIUM REQUIRED IMPORTED_TARGET GLOBAL libsodium)

add_library(freivalds STATIC
  algebra/matrix.cpp
  algebra/dense_builder.cpp
  algebra/sparse_builder.cpp
  algebra/matrix_view.cpp
  algebra/ring.cpp
  challenge/bit_stream.cpp
  challenge/plan.cpp
  challenge/scheme.cpp
  challenge/seed.cpp)
add_library(freivalds::freivalds ALIAS freivalds)
target_compile_features(freivalds PUBLIC cxx_std_20)
target_include_directories(freivalds PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib>")
target_link_libraries(freivalds
  PUBLIC Boost::headers PkgConfig::FREIVALDS_GMP
  PRIVATE OpenMP::OpenMP_CXX PkgConfig::FREIVALDS_SODIUM)
