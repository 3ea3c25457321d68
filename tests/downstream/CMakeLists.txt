# A project outside efs, with its own closure.
cmake_minimum_required(VERSION 3.21)
project(my_study CXX)

if(EFS_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(efs GIT_REPOSITORY ${EFS_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(efs)
else()
  find_package(efs 1.0 REQUIRED)
endif()

add_executable(my_study main.cpp)
target_link_libraries(my_study PRIVATE efs::efs)
