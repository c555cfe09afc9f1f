# A host keeps pointers into a plugin for good, and must never meet a missing symbol in it.
function(midtone_stay_loaded target)
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_options(${target} PRIVATE
      LINKER:-z,nodelete LINKER:--no-undefined LINKER:--exclude-libs,ALL)
  endif()
endfunction()
