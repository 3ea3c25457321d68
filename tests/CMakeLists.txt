find_package(Catch2 QUIET)
if(NOT TARGET Catch2::Catch2)
  efs_fetch_headers(catch2 Catch2::Catch2 https://github.com/catchorg/Catch2.git v2.13.10 single_include)
endif()

efs_find_files(test_files "${CMAKE_CURRENT_SOURCE_DIR}" *_test.cpp)
add_executable(efs_tests main.cpp ${test_files})
target_link_libraries(efs_tests PRIVATE efs efs_internal Catch2::Catch2 Threads::Threads)
target_include_directories(efs_tests PRIVATE .)
target_compile_definitions(efs_tests PRIVATE EFS_ROOT="${PROJECT_SOURCE_DIR}")

# pages_test.cpp runs the four pages.
foreach(page one_page page_film page_drops page_adjoint)
  string(TOUPPER ${page} name)
  target_compile_definitions(efs_tests PRIVATE EFS_${name}="$<TARGET_FILE:${page}>")
  if(NOT EFS_QUICK_TESTS)
    add_dependencies(efs_tests ${page})
  endif()
endforeach()

if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  target_compile_definitions(efs_tests PRIVATE EFS_CATCH_3)
endif()
# The tests themselves do little work, so they are built for compile time.
target_compile_options(efs_tests PRIVATE -O1)
set_target_properties(efs_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 9)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# One CTest test for each file.
foreach(file IN LISTS test_files)
  get_filename_component(name "${file}" NAME_WE)
  add_test(NAME ${name} COMMAND efs_tests --filenames-as-tags "[#${name}]$<$<OR:$<BOOL:${EFS_QUICK_TESTS}>,$<BOOL:${EFS_SANITIZE}>>:~[slow]>")
  set_tests_properties(${name} PROPERTIES TIMEOUT 900)
  if(EFS_QUICK_TESTS OR EFS_SANITIZE)  # a file may have slow tests only
    set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "No test cases matched")
  endif()
endforeach()
set_tests_properties(fit_test docs_test pages_test 5b_optimiser_test verify_test figures_test scoring_test PROPERTIES COST 100)

add_executable(efs_bench bench.cpp)
target_link_libraries(efs_bench PRIVATE efs efs_internal)
target_compile_definitions(efs_bench PRIVATE EFS_ROOT="${PROJECT_SOURCE_DIR}")
