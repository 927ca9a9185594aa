cmake_minimum_required(VERSION 3.18)
project(ddgsat LANGUAGES CXX)

option(DDGSAT_WERROR "Treat compiler warnings as errors" OFF)
option(DDGSAT_SANITIZE "Build with the address and undefined-behaviour sanitisers" OFF)

set(PYBIND11_FINDPYTHON ON)
find_package(pybind11 CONFIG REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS ddgsat/native/*.cpp)
pybind11_add_module(_native NO_EXTRAS ${sources})
target_compile_features(_native PRIVATE cxx_std_20)
# Without fused multiply-adds every processor rounds alike, so a search that is split on one
# machine can be continued on another.
target_compile_options(_native PRIVATE -Wall -Wextra -Wpedantic -ffp-contract=off -fno-math-errno)
if(DDGSAT_WERROR)
  target_compile_options(_native PRIVATE -Werror)
endif()
if(DDGSAT_SANITIZE)
  set(sanitize -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  target_compile_options(_native PRIVATE ${sanitize} -O1 -g)
  target_link_options(_native PRIVATE ${sanitize})
endif()
install(TARGETS _native DESTINATION ddgsat)
