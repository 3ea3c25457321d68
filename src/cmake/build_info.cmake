# Run at build time, with ROOT, VERSION and OUTPUT set: writes the functions of studies/build_info.hpp.
file(GLOB_RECURSE sources "${ROOT}/src/*.cpp" "${ROOT}/src/*.hpp")
set(hash "")
foreach(source IN LISTS sources)
  file(SHA256 "${source}" part)
  string(SHA256 hash "${hash}${part}")
endforeach()

file(GLOB cases "${ROOT}/cases/*.toml")
set(returns "")
foreach(case IN LISTS cases)
  get_filename_component(name "${case}" NAME_WE)
  file(READ "${case}" bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${bytes}")
  string(APPEND returns "  if (name == \"${name}\") return \"${escaped}\";\n")
endforeach()

file(WRITE "${OUTPUT}" "// Written by src/cmake/build_info.cmake.
#include \"studies/build_info.hpp\"

std::string efs::version() { return \"${VERSION}\"; }
std::string efs::source_hash() { return \"${hash}\"; }
std::string efs::shipped_case(const std::string& name) {
${returns}  return {};
}
")
