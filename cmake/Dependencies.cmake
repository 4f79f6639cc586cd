find_package(fmt REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
include(${CMAKE_CURRENT_LIST_DIR}/SystemC.cmake)

# The program needs more than the model does.
if(PROJECT_IS_TOP_LEVEL)
    find_package(nlohmann_json REQUIRED)
    find_package(CLI11 REQUIRED)
    find_package(PkgConfig REQUIRED)
endif()
