find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(bench_support OBJECT ${support})
mitab_settings(bench_support)
target_link_libraries(bench_support PUBLIC mitab_models GTest::gmock rapidcheck)
target_compile_definitions(bench_support PUBLIC
    MITAB_PROGRAM="$<TARGET_FILE:mitab>" MITAB_SOURCE_DIR="${mitab_SOURCE_DIR}")

# mitab_bench(FOLDER LIBRARIES...) builds the tests in FOLDER as the program test_FOLDER.
function(mitab_bench folder)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(test_${folder} ${sources})
    mitab_settings(test_${folder})
    target_link_libraries(test_${folder} PRIVATE bench_support ${ARGN})
    # Optimizing a test's own code takes longer than running it.
    target_compile_options(test_${folder} PRIVATE $<$<CONFIG:Release>:-O1>)
    add_dependencies(test_${folder} mitab)
    gtest_discover_tests(test_${folder} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                         DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 300 LABELS ${folder})
endfunction()

mitab_bench(common)
mitab_bench(docs)
mitab_bench(controls)
mitab_bench(network)
mitab_bench(models mitab_traces)
mitab_bench(wiring nlohmann_json::nlohmann_json)
mitab_bench(app nlohmann_json::nlohmann_json)
mitab_bench(traces mitab_traces)
mitab_bench(schematic mitab_schematic)
mitab_bench(sweep mitab_sweep nlohmann_json::nlohmann_json)
mitab_bench(claims mitab_claims nlohmann_json::nlohmann_json)
mitab_bench(spice mitab_spice nlohmann_json::nlohmann_json)

pkg_check_modules(LEMON REQUIRED IMPORTED_TARGET lemon)
mitab_bench(solver mitab_solver PkgConfig::LEMON)
mitab_bench(readers mitab_solver)
add_subdirectory(packaging)
mitab_bench(solve_command nlohmann_json::nlohmann_json)

find_package(benchmark REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(mitab_benchmark ${sources})
mitab_settings(mitab_benchmark)
target_link_libraries(mitab_benchmark PRIVATE mitab_models benchmark::benchmark)
target_compile_definitions(mitab_benchmark PRIVATE MITAB_PROGRAM="$<TARGET_FILE:mitab>")
add_dependencies(mitab_benchmark mitab)

# traces/dumps/renew.sh builds this itself. The target shows it to the linters.
add_executable(foreign_add_circuit EXCLUDE_FROM_ALL traces/dumps/add_circuit.cpp)
target_link_libraries(foreign_add_circuit PRIVATE mitab::systemc)
