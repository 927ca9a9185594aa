// The extension module. Each kernel has a folder, where binding.cpp binds its inner loops and
// __init__.pyi gives their Python signatures.

#include "module.hpp"

PYBIND11_MODULE(_native, module) {
    module.doc() = "The inner loops of ddgsat. Not a public interface.";
    for (const auto bind : ddgsat::Binding::all()) bind(module);
}
