cmake_minimum_required(VERSION 3.21)
project(efs VERSION 1.5.0 LANGUAGES CXX
        DESCRIPTION "Effective free surfaces, after Yapalparvi and Protas")

option(EFS_NATIVE "Use this machine's vector instructions; the result is not portable" OFF)
option(EFS_TESTS "Build the tests and the benchmark" OFF)
option(EFS_LABS "Compile the files of the labs apart, so that a student's copy can replace one" OFF)
option(EFS_QUICK_TESTS "Leave out the tests that are tagged [slow]" OFF)
option(EFS_WERROR "Treat warnings as errors" OFF)
option(EFS_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(src/cmake/dependencies.cmake)
include(src/cmake/find_files.cmake)

# The options that the library and its tests must share, since Eigen's layout depends on them.
add_library(efs_internal INTERFACE)
target_include_directories(efs_internal INTERFACE src src/include)
target_compile_features(efs_internal INTERFACE cxx_std_20)
target_link_libraries(efs_internal INTERFACE Eigen3::Eigen)
target_compile_options(efs_internal INTERFACE -fopenmp-simd -fno-math-errno -fno-trapping-math)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)  # a parent project that chose none
  target_compile_options(efs_internal INTERFACE -O2 -DNDEBUG)
endif()
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=native EFS_HAS_MARCH_NATIVE)
if(EFS_NATIVE AND EFS_HAS_MARCH_NATIVE)
  target_compile_options(efs_internal INTERFACE -march=native)
endif()
if(EFS_SANITIZE)
  add_compile_options(-O1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

# Each file in src/closure/models defines the closure that bears its name.
efs_find_files(inputs "${PROJECT_SOURCE_DIR}" src/*.cpp src/*.hpp cases/*.toml cases/*.csv)
set(models ${inputs})
list(FILTER models INCLUDE REGEX "^src/closure/models/[^/]*\\.cpp$")
foreach(model IN LISTS models)
  get_filename_component(name "${model}" NAME_WE)
  string(MAKE_C_IDENTIFIER "${name}" name)
  string(APPEND EFS_CLOSURE_DECLARATIONS "ClosureModel ${name}();\n")
  string(APPEND EFS_CLOSURE_FILES "\"${name}\", ")
  string(APPEND EFS_CLOSURE_CALLS "closures::${name}(), ")
endforeach()
configure_file(src/cmake/closures.cpp.in closures.cpp @ONLY)
# A closure that was written for an earlier release may look for these headers here.
file(CONFIGURE OUTPUT released/numerics/text.hpp CONTENT "#include <base/text.hpp>\n")
file(CONFIGURE OUTPUT released/closure/pulse_model.hpp CONTENT "#include <paper/4_closure/pulse_model.hpp>\n")

add_custom_command(OUTPUT build_info.cpp DEPENDS ${inputs} src/cmake/build_info.cmake VERBATIM
  COMMAND ${CMAKE_COMMAND} "-DROOT=${PROJECT_SOURCE_DIR}" -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=build_info.cpp -P "${PROJECT_SOURCE_DIR}/src/cmake/build_info.cmake")

add_library(efs STATIC ${models} ${PROJECT_BINARY_DIR}/closures.cpp ${PROJECT_BINARY_DIR}/build_info.cpp)
add_library(efs::efs ALIAS efs)
# Several folders compile as one unit, so that Eigen is read once for them.
function(efs_unit name)
  foreach(folder IN LISTS ARGN)
    set(sources ${inputs})
    list(FILTER sources INCLUDE REGEX "^src/${folder}/.*\\.cpp$")
    list(FILTER sources EXCLUDE REGEX "/(main|models/[^/]*)\\.cpp$")
    target_sources(efs PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
  endforeach()
endfunction()
efs_unit(numerics base numerics)
efs_unit(unsteady paper/2a_unsteady paper/2b_averaging paper/3_model paper/4_closure)
efs_unit(steady mesh paper/2c_steady)
efs_unit(shape paper/5a_cost paper/5b_optimiser paper/6_results paper/appendix)
efs_unit(output io/results io/plot)
efs_unit(input io/case io/tables closure)
efs_unit(transport closure/transport)  # this takes it out of the unit above
efs_unit(study study)
efs_unit(pictures figures verify)
efs_unit(cli cli)
# These do little arithmetic, so build them quickly. The linker may take their copy of an inline
# function for the whole program: keep hot functions that they call out of headers.
set(units ${PROJECT_BINARY_DIR}/CMakeFiles/efs.dir/Unity/unity)
set_property(SOURCE ${units}_input_cxx.cxx ${units}_study_cxx.cxx PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
set_property(SOURCE ${units}_pictures_cxx.cxx ${units}_cli_cxx.cxx PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-Og>)
# The time step is made of short loops over rows of cells.
set_property(SOURCE ${units}_unsteady_cxx.cxx PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-funroll-loops>)
set_target_properties(efs PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP POSITION_INDEPENDENT_CODE ON)
target_compile_features(efs PUBLIC cxx_std_20)
target_include_directories(efs PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src/include>")
target_include_directories(efs PRIVATE "${PROJECT_BINARY_DIR}/released")
target_link_libraries(efs PRIVATE Threads::Threads $<BUILD_INTERFACE:efs_internal> $<BUILD_INTERFACE:CLI11::CLI11>)
# Indices are int throughout, as in Eigen, so sign conversions are not reported.
target_compile_options(efs PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                       -Wold-style-cast -Wnon-virtual-dtor $<$<BOOL:${EFS_WERROR}>:-Werror>)

# GCC's optimiser raises these falsely within std::string and the vector intrinsics that Eigen uses.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  target_compile_options(efs_internal INTERFACE -Wno-maybe-uninitialized -Wno-restrict -Wno-stringop-overread
                         $<$<BOOL:${EFS_NATIVE}>:-Wno-uninitialized -Wno-array-bounds>)
  target_compile_options(efs PRIVATE -fno-semantic-interposition)  # else -fPIC prevents inlining
else()  # Clang warns of each loop that it chooses not to vectorise
  target_compile_options(efs_internal INTERFACE -Wno-pass-failed)
endif()

add_executable(efs_program src/cli/main.cpp)
set_target_properties(efs_program PROPERTIES OUTPUT_NAME efs)
target_link_libraries(efs_program PRIVATE efs)

if(EFS_LABS OR EFS_TESTS)
  add_subdirectory(tests/labs)
endif()
if(EFS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(src/cmake/install.cmake)
endif()
