# A program outside the project. It fetches freivalds from the git URL in REPOSITORY, or else finds it installed.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(freivalds GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
  FetchContent_MakeAvailable(freivalds)
else()
  find_package(freivalds 0.1 REQUIRED COMPONENTS ${COMPONENTS})
endif()

if(COMPONENTS)
  add_executable(consumer every_library.cpp ${MORE_SOURCES})
  target_link_libraries(consumer PRIVATE freivalds::io freivalds::lab)
else()
  add_executable(consumer verifier_only.cpp)
  target_link_libraries(consumer PRIVATE freivalds::freivalds)
endif()
