cmake_minimum_required(VERSION 3.18)
project(gmpipe LANGUAGES CXX)

option(GMPIPE_WERROR "Treat compiler warnings as errors" OFF)
set(GMPIPE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS gmpipe/native/*.cpp)
nanobind_add_module(_kernels NOMINSIZE NOSTRIP NB_SUPPRESS_WARNINGS ${sources})
# Most of the compiler's time goes on the standard headers, so each folder is compiled as one unit.
set_target_properties(_kernels PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  get_filename_component(folder "${source}" DIRECTORY)
  get_filename_component(folder "${folder}" NAME)
  set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${folder}")
endforeach()
target_include_directories(_kernels PRIVATE gmpipe/native)
target_link_libraries(_kernels PRIVATE Threads::Threads)

if(NOT MSVC)
  target_compile_options(_kernels PRIVATE -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion)
  # NumPy and Arrow already require POPCNT on x86-64, so using it costs no portability.
  include(CheckCXXCompilerFlag)
  check_cxx_compiler_flag("-Werror -mpopcnt" has_popcnt)
  if(has_popcnt)
    target_compile_options(_kernels PRIVATE -mpopcnt)
  endif()
endif()
if(GMPIPE_WERROR)
  target_compile_options(_kernels PRIVATE $<IF:$<CXX_COMPILER_ID:MSVC>,/WX,-Werror>)
endif()
if(GMPIPE_SANITIZE)
  target_compile_options(_kernels PRIVATE -fsanitize=${GMPIPE_SANITIZE} -fno-sanitize-recover=all -O1 -g)
  target_compile_definitions(_kernels PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(_kernels PRIVATE -fsanitize=${GMPIPE_SANITIZE})
endif()

install(TARGETS _kernels LIBRARY DESTINATION gmpipe/native)
# The workflow ships inside the package, laid out as it is in a checkout.
install(FILES Snakefile DESTINATION gmpipe/bundled)
install(DIRECTORY rules config data DESTINATION gmpipe/bundled)
