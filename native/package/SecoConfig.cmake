# find_package(Seco) defines Seco::seco, the shared library, and Seco::seco_static.
# Paths follow this file, so the tree can be moved.
if(NOT TARGET Seco::seco)
    get_filename_component(_seco_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
    get_filename_component(_seco_prefix "${_seco_prefix}/../../.." ABSOLUTE)
    add_library(Seco::seco SHARED IMPORTED)
    set_target_properties(Seco::seco PROPERTIES
        IMPORTED_LOCATION "${_seco_prefix}/lib/libseco.so.1"
        IMPORTED_SONAME libseco.so.1
        INTERFACE_INCLUDE_DIRECTORIES "${_seco_prefix}/include")
    add_library(Seco::seco_static STATIC IMPORTED)
    set_target_properties(Seco::seco_static PROPERTIES
        IMPORTED_LOCATION "${_seco_prefix}/lib/libseco.a"
        INTERFACE_INCLUDE_DIRECTORIES "${_seco_prefix}/include")
    unset(_seco_prefix)
endif()
