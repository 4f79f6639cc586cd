# The panel's tests run under Node.js. The last two need `npm ci`, and chromium on the PATH.
foreach(name server page replay)
    add_test(NAME Panel.${name} COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/${name}.test.js)
    set_tests_properties(Panel.${name} PROPERTIES
        ENVIRONMENT MITAB=$<TARGET_FILE:mitab> TIMEOUT 600 LABELS panel)
endforeach()
