find_package(fmt REQUIRED)

# qcsweep_part(<part> [USES <library>...] [KERNELS <source>...]): the library qcsweep_<part>, from
# this folder's sources. KERNELS are those that Highway includes once for each instruction set.
function(qcsweep_part part)
  cmake_parse_arguments(ARG "" "" "USES;KERNELS" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(qcsweep_${part} STATIC ${sources})
  target_include_directories(qcsweep_${part}
    PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
    PRIVATE "${PROJECT_SOURCE_DIR}/src")
  target_link_libraries(qcsweep_${part} PUBLIC fmt::fmt ${ARG_USES})
  set_property(SOURCE ${ARG_KERNELS} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
  if(QCSWEEP_SANITIZE)
    # Watching the scope of every inlined vector makes a kernel compile four times as slowly.
    set_property(SOURCE ${ARG_KERNELS} PROPERTY COMPILE_OPTIONS -fno-sanitize-address-use-after-scope)
  endif()
  # With a sanitizer these take far longer to optimise than to run.
  if((QCSWEEP_SANITIZE OR CMAKE_CXX_FLAGS MATCHES "sanitize=thread") AND part MATCHES "^(cli|cluster|store)$")
    target_compile_options(qcsweep_${part} PRIVATE -O0)
  endif()
endfunction()

# A part uses only the parts before it.
foreach(part code formats search ring smc memory distance lift shapes complete sim store sweep
             design cluster cli figures library)
  add_subdirectory(${part})
endforeach()
install(TARGETS qcsweep)
