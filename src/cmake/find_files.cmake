# Sets `result` to the files under `folder` that match the patterns, as paths within that folder.
# It passes over hidden files and folders, such as the ._rain.cpp of macOS and the .#rain.cpp of Emacs.
function(efs_find_files result folder)
  string(REGEX REPLACE "([][*?])" "[\\1]" literal "${folder}")  # a bracket in the path is no wildcard
  list(TRANSFORM ARGN PREPEND "${literal}/" OUTPUT_VARIABLE patterns)
  if(NOT CMAKE_SCRIPT_MODE_FILE)
    set(watch CONFIGURE_DEPENDS)
  endif()
  file(GLOB_RECURSE files RELATIVE "${folder}" ${watch} ${patterns})
  list(FILTER files EXCLUDE REGEX "(^|/)(\\.|__MACOSX/)")
  set(${result} ${files} PARENT_SCOPE)
endfunction()
