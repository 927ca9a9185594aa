// How a binding.cpp adds its functions to the extension module.

#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <vector>

namespace ddgsat {

// Define one of these at file scope. Its function is called when the module is imported.
struct Binding {
    using Function = void (*)(pybind11::module_&);

    explicit Binding(Function function) { all().push_back(function); }

    static std::vector<Function>& all() {
        static std::vector<Function> functions;
        return functions;
    }
};

}  // namespace ddgsat
