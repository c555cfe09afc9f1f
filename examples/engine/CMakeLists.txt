cmake_minimum_required(VERSION 3.25)
project(ColorNumbers LANGUAGES CXX)

find_package(Midtone REQUIRED)
add_executable(color_numbers color_numbers.cpp)
target_link_libraries(color_numbers PRIVATE Midtone::engine)
