# The panel in a worker. docs/web.md says how it is built.
if(NOT EMSCRIPTEN)
    # Here it is only for the linter.
    add_library(mitab_worker OBJECT EXCLUDE_FROM_ALL exports.cpp)
else()
    add_executable(mitab_worker exports.cpp)
    # Emscripten's tools need Debian's modules, which only Debian's own Node.js finds unaided.
    set_target_properties(mitab_worker PROPERTIES
        CXX_LINKER_LAUNCHER "${CMAKE_COMMAND};-E;env;NODE_PATH=/usr/share/nodejs")
    target_link_options(mitab_worker PRIVATE --no-entry
        -sENVIRONMENT=worker -sMODULARIZE -sEXPORT_NAME=loadMitab -sFILESYSTEM=0
        -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sEXPORTED_RUNTIME_METHODS=ccall
        -sEXPORTED_FUNCTIONS=_mitab_ask,_mitab_work,_mitab_reply,_mitab_news,_malloc,_free)

    set(MITAB_PAGE ${mitab_BINARY_DIR}/mitab.html CACHE FILEPATH "Where the page is written")
    file(GLOB parts CONFIGURE_DEPENDS ../web/* *.js *.html *.css)
    add_custom_command(OUTPUT ${MITAB_PAGE}
        COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/bundle.js ${MITAB_PAGE} $<TARGET_FILE:mitab_worker>
                ${MITAB_SYSTEMC_SOURCE} ${EMSCRIPTEN_ROOT_PATH}
        DEPENDS mitab_worker ${parts} ${mitab_SOURCE_DIR}/LICENSE VERBATIM)
    add_custom_target(page DEPENDS ${MITAB_PAGE})
endif()
mitab_settings(mitab_worker)
target_link_libraries(mitab_worker PRIVATE mitab_station nlohmann_json::nlohmann_json)
