# cutroute_embed(<target> <file> [<name>])
#
# Lets <target>, and whatever links to it, compile a text file in as a string literal:
#
#   constexpr std::string_view page =
#   #include "embedded/<name>.inc"
#       ;
#
# <name> defaults to the file's folder and name, such as profiles/laser.json. The literal is
# written while CMake configures, so that clang-tidy finds it before anything has been built.
function(cutroute_embed target file)
  cmake_path(ABSOLUTE_PATH file)
  if(ARGC GREATER 2)
    set(name ${ARGV2})
  else()
    string(REGEX MATCH "[^/]+/[^/]+$" name "${file}")
  endif()

  file(READ "${file}" text)
  set(root "${PROJECT_BINARY_DIR}/generated")
  # Unlike file(WRITE), this leaves an unchanged literal alone, and so causes no recompiling.
  file(CONFIGURE OUTPUT "${root}/embedded/${name}.inc" CONTENT [[R"embedded(@text@)embedded"]] @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")

  get_target_property(type ${target} TYPE)
  if(type STREQUAL "INTERFACE_LIBRARY")
    target_include_directories(${target} INTERFACE "${root}")
  else()
    target_include_directories(${target} PUBLIC "${root}")
  endif()
endfunction()
