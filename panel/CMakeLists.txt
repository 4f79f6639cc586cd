pkg_check_modules(HTTPLIB REQUIRED IMPORTED_TARGET cpp-httplib)
find_package(Threads REQUIRED)
mitab_library(panel
    PUBLIC mitab_models mitab_solver mitab_schematic mitab_traces nlohmann_json::nlohmann_json
    PRIVATE PkgConfig::HTTPLIB Threads::Threads)
file(GLOB web CONFIGURE_DEPENDS web/*.html web/*.css web/*.js web/*.svg)
mitab_embed(mitab_panel web_files ${web})
