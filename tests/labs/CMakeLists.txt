# The course: the four pages, and the six labs. Each is built only when it is asked for.
set(warnings -Wall -Wextra -Wshadow $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

add_library(page_options INTERFACE)
target_link_libraries(page_options INTERFACE Eigen3::Eigen)
target_compile_features(page_options INTERFACE cxx_std_20)
target_compile_options(page_options INTERFACE -O2 ${warnings} $<$<BOOL:${EFS_WERROR}>:-Werror>)
foreach(page one_page page_film page_drops page_adjoint)
  add_executable(${page} EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/notes/${page}.cpp)
  target_link_libraries(${page} PRIVATE page_options)
endforeach()

# Object files that compile as one unit.
function(lab_objects name level)
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${ARGN})
  target_link_libraries(${name} PUBLIC efs_internal)
  target_compile_options(${name} PRIVATE ${level} ${warnings} $<$<BOOL:${EFS_WERROR}>:-Werror>)
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 100)
endfunction()
efs_find_files(checks "${CMAKE_CURRENT_SOURCE_DIR}" [2-6]_*.cpp)
lab_objects(lab_checks -Og main.cpp check.cpp labs.cpp ${checks})
lab_objects(first_check -Og main.cpp check.cpp 1_flux.cpp)
if(NOT EFS_LABS)
  return()
endif()

# The first lab compiles just the files that it needs, so that its answer comes soon.
efs_find_files(needed "${PROJECT_SOURCE_DIR}/src" paper/2a_unsteady/*.cpp io/plot/*.cpp)
list(FILTER needed INCLUDE REGEX "io/plot|/(boundaries|contact_angle|heat|shapes|state|[a-z]*_advection)\\.cpp")
list(FILTER needed EXCLUDE REGEX streamlines)
list(APPEND needed base/files.cpp base/text.cpp numerics/types.cpp mesh/curve.cpp paper/3_model/problem.cpp
     paper/3_model/beyond/stream.cpp mesh/mesh.cpp numerics/spline.cpp io/case/resolve.cpp
     io/results/table.cpp verify/reversed_vortex.cpp)
list(TRANSFORM needed PREPEND "${PROJECT_SOURCE_DIR}/src/")
lab_objects(first_solver -O1 ${needed})
set_target_properties(first_solver PROPERTIES EXPORT_COMPILE_COMMANDS OFF)  # the lint sees the library

# Each line of labs.txt has a lab's number, its file and its function. That file is an object of its
# own in the library, so nothing can inline it. The student's copy defines the same functions and is
# linked first, and the linker then has no reason to take ours.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS labs.txt)
file(STRINGS labs.txt labs)
foreach(lab IN LISTS labs)
  separate_arguments(lab)
  list(POP_FRONT lab number source)
  set_source_files_properties(${PROJECT_SOURCE_DIR}/src/${source} TARGET_DIRECTORY efs
                              PROPERTIES UNITY_GROUP "" SKIP_UNITY_BUILD_INCLUSION ON)
  set(copy ${CMAKE_CURRENT_BINARY_DIR}/student${number}.cpp)  # lab.sh writes it
  if(NOT EXISTS ${copy})
    file(WRITE ${copy} "#error Run make lab${number}\n")
  endif()
  add_library(student${number} OBJECT EXCLUDE_FROM_ALL ${copy})
  target_link_libraries(student${number} PRIVATE efs_internal)
  # Without NDEBUG, Eigen checks the student's indices and sizes.
  target_compile_options(student${number} PRIVATE -O1 -UNDEBUG ${warnings} -Wno-unused-parameter
                         -Werror=return-type)
  add_executable(lab${number} EXCLUDE_FROM_ALL $<TARGET_OBJECTS:student${number}>)
  if(number EQUAL 1)
    target_link_libraries(lab1 PRIVATE first_check first_solver)
  else()
    target_link_libraries(lab${number} PRIVATE lab_checks efs)
  endif()
  list(APPEND students $<TARGET_OBJECTS:student${number}>)
endforeach()

# The program itself, with all six of the student's files.
add_executable(lab_all EXCLUDE_FROM_ALL ${students} $<TARGET_OBJECTS:efs_program>)
target_link_libraries(lab_all PRIVATE efs)
