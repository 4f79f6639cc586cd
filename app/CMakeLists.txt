file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(mitab ${sources})
mitab_settings(mitab)
set_target_properties(mitab PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${mitab_BINARY_DIR})
target_compile_definitions(mitab PRIVATE MITAB_VERSION="${mitab_VERSION}")
target_link_libraries(mitab PRIVATE
    mitab_claims
    mitab_models
    mitab_server
    mitab_solver
    mitab_sweep
    mitab_schematic
    mitab_spice
    mitab_traces
    CLI11::CLI11
    nlohmann_json::nlohmann_json)
