mitab_library(panel/session PUBLIC mitab_models mitab_solver nlohmann_json::nlohmann_json)
mitab_library(panel/station PUBLIC mitab_session mitab_claims mitab_schematic mitab_traces)
add_subdirectory(worker)
if(EMSCRIPTEN)
    return()
endif()

mitab_library(panel/replay PUBLIC mitab_station)
file(GLOB web CONFIGURE_DEPENDS web/*.html web/*.css web/*.js web/*.svg)
mitab_embed(mitab_replay web_files ${web})

pkg_check_modules(HTTPLIB REQUIRED IMPORTED_TARGET cpp-httplib)
find_package(Threads REQUIRED)
mitab_library(panel/server PUBLIC mitab_replay PRIVATE PkgConfig::HTTPLIB Threads::Threads)
