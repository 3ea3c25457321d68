# Run at build time, with ROOT, VERSION and OUTPUT set: writes the functions of base/build_info.hpp.
include("${CMAKE_CURRENT_LIST_DIR}/find_files.cmake")
efs_find_files(sources "${ROOT}/src" *.cpp *.hpp)
set(hashes "")
foreach(source IN LISTS sources)
  file(READ "${ROOT}/src/${source}" code)
  string(REGEX REPLACE "//[^\n]*|/\\*[^*]*\\*+([^/*][^*]*\\*+)*/" "" code "${code}")
  string(REGEX REPLACE "[ \t\r\n]+" "" code "${code}")
  string(SHA256 hash "${code}")
  string(APPEND hashes "      {\"${source}\", \"${hash}\"},\n")

  # Else the linker would complain, and not say what to do.
  if(source MATCHES "^closure/models/([^/]*)\\.cpp$")
    string(MAKE_C_IDENTIFIER "${CMAKE_MATCH_1}" name)
    if(NOT code MATCHES "(ClosureModel|auto|closures::)${name}\\((void)?\\)" OR NOT code MATCHES "closures")
      message(FATAL_ERROR "The closure in src/${source} must be the function "
              "'ClosureModel ${name}()' in the namespace efs::closures. "
              "Rename the function after its file, or the file after its function.")
    endif()
  endif()
endforeach()

efs_find_files(cases "${ROOT}/cases" *.toml *mean-*.csv)
set(files "")
foreach(case IN LISTS cases)
  file(READ "${ROOT}/cases/${case}" bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${bytes}")
  string(APPEND files "      {\"${case}\", \"${escaped}\"},\n")
endforeach()

file(WRITE "${OUTPUT}" "// Written by src/cmake/build_info.cmake.
#include \"base/build_info.hpp\"

using Texts = std::map<std::string, std::string>;
using Pairs = std::initializer_list<std::pair<const char*, const char*>>;

std::string efs::version() { return \"${VERSION}\"; }
Texts efs::source_hashes() {
  const Pairs pairs{\n${hashes}  };
  return {pairs.begin(), pairs.end()};
}
Texts efs::shipped_files() {
  const Pairs pairs{\n${files}  };
  return {pairs.begin(), pairs.end()};
}
")
