# The program, its cases, its notes and the library, for `cmake --install` and for cpack.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/efs)

install(TARGETS efs_program)
install(TARGETS efs EXPORT efsTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY src/include/efs TYPE INCLUDE)
install(DIRECTORY cases DESTINATION ${CMAKE_INSTALL_DATADIR}/efs)
install(DIRECTORY notes TYPE DOC)
install(FILES README.md TYPE DOC)
install(EXPORT efsTargets NAMESPACE efs:: DESTINATION ${package_folder})
write_basic_package_version_file(efsConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES src/cmake/efsConfig.cmake ${PROJECT_BINARY_DIR}/efsConfigVersion.cmake
        DESTINATION ${package_folder})

set(CPACK_GENERATOR TGZ)
if(EFS_NATIVE)
  set(CPACK_SYSTEM_NAME "${CMAKE_SYSTEM_NAME}-this-cpu-only")
endif()
include(CPack)
