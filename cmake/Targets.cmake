# Include paths and warnings for every target of this project.
function(mitab_settings target)
    target_include_directories(${target}
        PUBLIC $<BUILD_INTERFACE:${mitab_SOURCE_DIR}/include>
        PRIVATE ${mitab_SOURCE_DIR})
    # Without fused multiply-adds, a circuit has the same equations on every processor.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -ffp-contract=off
                           $<$<BOOL:${MITAB_WERROR}>:-Werror>)
    target_compile_options(${target} PRIVATE -fno-math-errno -fno-plt)
    # In a unity build GCC takes each source for a header, and warns of its file-local types.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()

# mitab_library(FOLDER LINK_ARGUMENTS...) builds every source under FOLDER, as mitab_ and the
# last part of its path.
function(mitab_library folder)
    get_filename_component(name ${folder} NAME)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${mitab_SOURCE_DIR}/${folder}/*.cpp)
    add_library(mitab_${name} STATIC ${sources} ${mitab_SOURCE_DIR}/include/mitab/time.hpp)
    set_target_properties(mitab_${name} PROPERTIES LINKER_LANGUAGE CXX)
    target_compile_features(mitab_${name} PUBLIC cxx_std_17)
    mitab_settings(mitab_${name})
    target_link_libraries(mitab_${name} ${ARGN})
endfunction()

# mitab_embed(TARGET FUNCTION FILES...) builds FILES into TARGET. common/embedded.hpp says how
# to declare FUNCTION.
function(mitab_embed target function)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded_${function}.cpp)
    add_custom_command(OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} -DFUNCTION=${function} -DOUTPUT=${output} "-DFILES=${ARGN}"
                -P ${mitab_SOURCE_DIR}/cmake/Embed.cmake
        DEPENDS ${ARGN} ${mitab_SOURCE_DIR}/cmake/Embed.cmake VERBATIM)
    target_sources(${target} PRIVATE ${output})
    set_source_files_properties(${output} PROPERTIES
        SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
