# A toolchain for `make compilers`: zig compiles and links for macOS on Apple silicon, from Linux.
# The environment variable ZIG names that program.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_CXX_COMPILER "$ENV{ZIG}" c++ -target aarch64-macos.13.3)
set(CMAKE_INSTALL_NAME_TOOL true)  # nothing is installed

# CMake wants its archiver as one program, so these rules call zig's instead.
file(WRITE "${CMAKE_BINARY_DIR}/zig_rules.cmake" "
set(CMAKE_CXX_ARCHIVE_CREATE \"'$ENV{ZIG}' ar --format=darwin qcs <TARGET> <OBJECTS>\")
set(CMAKE_CXX_ARCHIVE_FINISH \"\")")
set(CMAKE_USER_MAKE_RULES_OVERRIDE "${CMAKE_BINARY_DIR}/zig_rules.cmake")
