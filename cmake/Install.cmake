# Two components: the program, and the model as a library. CPack makes a Debian package of each.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# A library outside the system's folders, such as a private SystemC, is looked for where it was linked.
set_target_properties(mitab PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS mitab COMPONENT program)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright COMPONENT program)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program OPTIONAL)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)

# The program writes these itself, as it is installed.
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
install(CODE "
    file(MAKE_DIRECTORY \"${generated}\")
    execute_process(COMMAND \"$<TARGET_FILE:mitab>\" --man-page COMMAND gzip -9n
                    OUTPUT_FILE \"${generated}/mitab.1.gz\" COMMAND_ERROR_IS_FATAL ANY)
    execute_process(COMMAND \"$<TARGET_FILE:mitab>\" --bash-completion
                    OUTPUT_FILE \"${generated}/mitab\" COMMAND_ERROR_IS_FATAL ANY)
    " COMPONENT program)
install(FILES ${generated}/mitab.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT program)
install(FILES ${generated}/mitab DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        COMPONENT program)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/mitab)
set_target_properties(mitab_models PROPERTIES EXPORT_NAME mitab)
install(TARGETS mitab_models mitab_controls mitab_common EXPORT mitab-targets
        ARCHIVE COMPONENT library INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/mitab TYPE INCLUDE COMPONENT library)
install(EXPORT mitab-targets NAMESPACE mitab:: DESTINATION ${package_folder} COMPONENT library)
write_basic_package_version_file(${generated}/mitab-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES cmake/mitab-config.cmake cmake/SystemC.cmake ${generated}/mitab-config-version.cmake
        DESTINATION ${package_folder} COMPONENT library)
set(library_docs ${CMAKE_INSTALL_DATAROOTDIR}/doc/libmitab-dev)
install(FILES LICENSE DESTINATION ${library_docs} RENAME copyright COMPONENT library)
install(DIRECTORY examples DESTINATION ${library_docs} COMPONENT library)

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The MITAB project")
set(CPACK_PACKAGE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME mitab)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SUGGESTS "gtkwave, ngspice, xdg-utils")
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION
    "Solves assignment and transportation problems on the simulated relays,\n\
checks the machine's timing diagrams, and serves its front panel.")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libmitab-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS "libsystemc-dev, libfmt-dev, libtomlplusplus-dev, pkgconf")
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION
    "The SystemC model as a static library, with its headers and CMake package.")
include(CPack)
