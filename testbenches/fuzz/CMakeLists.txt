# With MITAB_FUZZ these are libFuzzer programs. Otherwise they are only compiled, so that they keep
# up with the readers.
add_custom_target(fuzzers)

function(mitab_fuzzer name)
    if(MITAB_FUZZ)
        add_executable(fuzz_${name} ${name}.cpp)
        target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    else()
        add_library(fuzz_${name} OBJECT ${name}.cpp)
    endif()
    mitab_settings(fuzz_${name})
    target_link_libraries(fuzz_${name} PRIVATE ${ARGN})
    add_dependencies(fuzzers fuzz_${name})
endfunction()

mitab_fuzzer(problem mitab_solver)
mitab_fuzzer(script mitab_controls)
mitab_fuzzer(rules mitab_traces)
mitab_fuzzer(vcd mitab_traces)
mitab_fuzzer(csv mitab_traces)
# Without the rest of the model, whose SystemC library has a main function of its own.
mitab_fuzzer(parameters mitab_common tomlplusplus::tomlplusplus)
mitab_fuzzer(wiring mitab_controls)
if(MITAB_FUZZ)
    file(GLOB sources ${mitab_SOURCE_DIR}/models/machine/parameter*.cpp)
    target_sources(fuzz_parameters PRIVATE ${sources})
    file(GLOB sources ${mitab_SOURCE_DIR}/models/wiring/*.cpp
                      ${mitab_SOURCE_DIR}/models/machine/parameters.cpp
                      ${mitab_SOURCE_DIR}/models/machine/parameter_table.cpp)
    target_sources(fuzz_wiring PRIVATE ${sources})
    foreach(shelf IN ITEMS machine:. rival:rivals example:examples)
        string(REPLACE : ";" shelf ${shelf})
        list(POP_FRONT shelf name folder)
        file(GLOB wirings ${mitab_SOURCE_DIR}/models/circuits/${folder}/*.wiring)
        mitab_embed(fuzz_wiring ${name}_wirings ${wirings})
    endforeach()
endif()
