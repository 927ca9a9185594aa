// The extension module. Each search binds its own inner loops, in a file named bind_*.cpp, and
// gives their Python signatures in a .pyi file beside it.

#include "module.hpp"

PYBIND11_MODULE(_native, module) {
    module.doc() = "The inner loops of ddgsat. Not a public interface.";
    for (const auto bind : ddgsat::Binding::all()) bind(module);
}
