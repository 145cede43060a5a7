# cmake -S . -B build -DCMAKE_PREFIX_PATH=<where libseco is installed> && cmake --build build
cmake_minimum_required(VERSION 3.13)
project(SecoExamples C CXX)
set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 17)

find_package(Seco 0.2 REQUIRED)

foreach(source land.c control_loop.c contingency.c mars.cpp)
    get_filename_component(example ${source} NAME_WE)
    add_executable(${example} ${source})
    target_link_libraries(${example} PRIVATE Seco::seco)
endforeach()
