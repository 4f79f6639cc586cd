# Takes the place of Dependencies.cmake under Emscripten, where the host's libraries are of no use.
set(MITAB_SYSTEMC_SOURCE "" CACHE PATH "The folder of SystemC's source, with src/systemc.h in it")
if(NOT EXISTS ${MITAB_SYSTEMC_SOURCE}/src/systemc.h)
    message(FATAL_ERROR "MITAB_SYSTEMC_SOURCE, \"${MITAB_SYSTEMC_SOURCE}\", has no src/systemc.h")
endif()

# The page is downloaded, so it is built for size.
set(CMAKE_CXX_FLAGS_RELEASE "-Os -DNDEBUG")
add_compile_options(-fwasm-exceptions)
add_link_options(-fwasm-exceptions)

# mitab_headers(TARGET FOLDER/HEADER DEFINITIONS...) offers one folder of the host's headers. It is
# linked into the build folder, because the rest of /usr/include would hide Emscripten's C library.
function(mitab_headers target header)
    get_filename_component(folder ${header} DIRECTORY)
    string(MAKE_C_IDENTIFIER MITAB_${folder}_INCLUDE_DIR parent)
    find_path(${parent} ${header} PATHS /usr/local/include /usr/include PATH_SUFFIXES eigen3
              NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    file(MAKE_DIRECTORY ${mitab_BINARY_DIR}/include)
    file(CREATE_LINK ${${parent}}/${folder} ${mitab_BINARY_DIR}/include/${folder} SYMBOLIC)
    add_library(${target} INTERFACE IMPORTED GLOBAL)
    target_include_directories(${target} INTERFACE ${mitab_BINARY_DIR}/include)
    target_compile_definitions(${target} INTERFACE ${ARGN})
endfunction()
mitab_headers(fmt::fmt fmt/core.h FMT_HEADER_ONLY)
mitab_headers(tomlplusplus::tomlplusplus toml++/toml.h)
mitab_headers(nlohmann_json::nlohmann_json nlohmann/json.hpp)
mitab_headers(Eigen3::Eigen Eigen/Core)

# SystemC's kernel. Its coroutines must be of some kind, but none is started: every part is an
# SC_METHOD. The model uses none of its data types or trace files.
set(systemc ${MITAB_SYSTEMC_SOURCE}/src)
file(GLOB sources ${systemc}/sysc/kernel/*.cpp ${systemc}/sysc/communication/*.cpp
     ${systemc}/sysc/utils/*.cpp)
list(FILTER sources EXCLUDE REGEX "/sc_(main|cor_qt|cor_fiber|signal_resolved.*)\\.cpp$")
add_library(systemc STATIC ${sources})
# It defines the messages by including their headers with another macro.
set_source_files_properties(${systemc}/sysc/utils/sc_utils_ids.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(systemc SYSTEM PUBLIC ${systemc})
target_compile_definitions(systemc PRIVATE SC_BUILD SC_INCLUDE_FX PUBLIC SC_USE_PTHREADS)
target_compile_options(systemc PRIVATE -w)
add_library(mitab::systemc ALIAS systemc)
