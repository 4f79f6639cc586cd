# The panel's tests run under Node.js. The last five need `npm ci`, and the browsers on the PATH.
foreach(name server session bench page bench_page circuit replay firefox)
    add_test(NAME Panel.${name} COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/${name}.test.js)
    set_tests_properties(Panel.${name} PROPERTIES
        ENVIRONMENT MITAB=$<TARGET_FILE:mitab> TIMEOUT 600 LABELS panel)
endforeach()
