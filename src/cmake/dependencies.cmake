# Each dependency is an installed package if there is one, and else a pinned release.
include(FetchContent)
if(POLICY CMP0135)
  cmake_policy(SET CMP0135 NEW)
endif()

# Fetches a release for its headers alone: its own CMake project is not run.
macro(efs_fetch_headers name target repository tag folder)
  message(STATUS "${name} is not installed: fetching ${tag} from ${repository}")
  FetchContent_Declare(efs_${name} GIT_REPOSITORY ${repository} GIT_TAG ${tag} GIT_SHALLOW TRUE
                       SOURCE_SUBDIR headers-only)
  FetchContent_MakeAvailable(efs_${name})
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE "${efs_${name}_SOURCE_DIR}/${folder}")
endmacro()

find_package(Threads REQUIRED)

# Eigen's packages answer only to their own major version.
find_package(Eigen3 5 QUIET NO_MODULE)
if(NOT TARGET Eigen3::Eigen)
  find_package(Eigen3 3.4 QUIET NO_MODULE)
endif()
if(NOT TARGET Eigen3::Eigen)
  efs_fetch_headers(eigen Eigen3::Eigen https://gitlab.com/libeigen/eigen.git 3.4.0 .)
endif()

find_package(CLI11 2.1 QUIET)
if(NOT TARGET CLI11::CLI11)
  efs_fetch_headers(cli11 CLI11::CLI11 https://github.com/CLIUtils/CLI11.git v2.4.2 include)
endif()
