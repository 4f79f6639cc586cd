foreach(check install package fetch private_systemc run_script)
    add_test(NAME Packaging.${check}
             COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check ${check} ${mitab_BINARY_DIR})
    set_tests_properties(Packaging.${check} PROPERTIES TIMEOUT 600 LABELS packaging)
endforeach()
# Both write the manual page into the build folder.
set_tests_properties(Packaging.install Packaging.package PROPERTIES RESOURCE_LOCK generated)

# The checks build the example as a user would. This target shows it to the linters.
add_executable(example_ten_pulser EXCLUDE_FROM_ALL ${mitab_SOURCE_DIR}/examples/ten_pulser/bench.cpp)
target_link_libraries(example_ten_pulser PRIVATE mitab::mitab)
