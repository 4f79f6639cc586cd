cmake_minimum_required(VERSION 3.22)
project(mitab VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Emulator of MITAB, the Michigan mechanical blackboard of 1958")

option(MITAB_TESTS "Build the testbenches" OFF)
option(MITAB_FUZZ "Build the fuzz targets, with Clang" OFF)
option(MITAB_WERROR "Treat warnings as errors" OFF)

# Debian's SystemC links only against C++17.
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# One translation unit for each target builds several times faster, and inlines across files.
if(NOT DEFINED CMAKE_UNITY_BUILD AND (CMAKE_BUILD_TYPE STREQUAL Release OR NOT PROJECT_IS_TOP_LEVEL))
    set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

if(MITAB_FUZZ)
    set(CMAKE_CXX_FLAGS_RELEASE "-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS")
    add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
    add_link_options(-fsanitize=address,undefined)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

mitab_library(common PUBLIC fmt::fmt)
mitab_library(controls PUBLIC mitab_common)
mitab_library(models PUBLIC mitab_controls mitab::systemc PRIVATE tomlplusplus::tomlplusplus)
add_library(mitab::mitab ALIAS mitab_models)

# Another project gets the model alone.
if(NOT PROJECT_IS_TOP_LEVEL)
    return()
endif()

mitab_library(solver PUBLIC mitab_controls)
file(GLOB examples CONFIGURE_DEPENDS solver/examples/*.csv)
mitab_embed(mitab_solver example_files ${examples})
mitab_library(study/schematic PUBLIC mitab_models mitab_traces)
mitab_library(study/spice PUBLIC mitab_models mitab_traces)
mitab_embed(mitab_spice spice_library ${mitab_SOURCE_DIR}/study/spice/parts.lib)
mitab_library(traces PUBLIC mitab_common)
file(GLOB figure_files CONFIGURE_DEPENDS traces/scenarios/*)
mitab_embed(mitab_traces figure_files ${figure_files})
mitab_library(study/sweep PUBLIC mitab_models mitab_traces)
mitab_library(study/claims PUBLIC mitab_sweep)
file(GLOB claim_files CONFIGURE_DEPENDS study/claims/sections/*.claims)
mitab_embed(mitab_claims claim_files ${claim_files})

add_subdirectory(panel)
add_subdirectory(app)
include(cmake/Install.cmake)

if(MITAB_TESTS)
    enable_testing()
    add_subdirectory(testbenches)
    add_subdirectory(panel/tests)
endif()
if(MITAB_TESTS OR MITAB_FUZZ)
    add_subdirectory(testbenches/fuzz)
endif()
