// The Python face of the two replays and of the LRAT checker. A step runs without the GIL, and
// calls `tick` now and then.

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <memory>
#include <string>

#include "cubes.hpp"
#include "lrat.hpp"
#include "minors.hpp"
#include "sieve.hpp"

namespace {

using namespace replay;

struct Stopped {};  // Python has an exception to raise

void call(void* tick) {
    const PyGILState_STATE state = PyGILState_Ensure();
    PyObject* const result = PyObject_CallNoArgs(static_cast<PyObject*>(tick));
    Py_XDECREF(result);
    PyGILState_Release(state);
    if (!result) throw Stopped{};
}

Bytes bytes(PyObject* object) {
    return Bytes(PyBytes_AS_STRING(object), PyBytes_AS_STRING(object) + PyBytes_GET_SIZE(object));
}

// The caller has checked the parameters and the scope, and that the automorphisms are such.
PyObject* extend(PyObject*, PyObject* arguments) {
    Parameters p;
    Spectrum s;
    int trace, added, probe;
    const char* name;
    PyObject *given, *scope, *node, *automorphisms, *tick;
    if (!PyArg_ParseTuple(arguments, "(iiiiii)(iLii)iSSSSiisO", &p.v, &p.k, &p.lambda1, &p.lambda2,
                          &p.m, &p.n, &s.width, &s.root, &s.ranks[0], &s.ranks[1], &trace, &given,
                          &scope, &node, &automorphisms, &added, &probe, &name, &tick))
        return nullptr;
    if (p.v > most_vertices) return PyErr_Format(PyExc_ValueError, "too many vertices");
    Step step(added, probe, call, tick);
    std::string reason;
    bool out_of_memory = false;
    PyThreadState* const state = PyEval_SaveThread();
    const std::string kind = name;
    try {
        if (trace < 0)
            std::make_unique<Cubes>(p, s, bytes(given), bytes(scope), kind == "plain", step)
                ->run(bytes(node), bytes(automorphisms));
        else if (kind == "rank")
            std::make_unique<Minors>(p, s, trace, bytes(given), step)->run(bytes(node));
        else if (kind == "sieve")
            std::make_unique<Sieve>(p, s, trace, bytes(given), step)->run(bytes(node));
        else
            std::make_unique<Quotients>(p, s, trace, bytes(given), step)->run(bytes(node));
    } catch (const Stopped&) {
    } catch (const std::bad_alloc&) {
        out_of_memory = true;
    } catch (const std::exception& error) {
        reason = error.what();
    }
    PyEval_RestoreThread(state);
    if (out_of_memory) return PyErr_NoMemory();
    if (!reason.empty()) PyErr_SetString(PyExc_ValueError, reason.c_str());
    if (PyErr_Occurred()) return nullptr;
    const auto* const start = reinterpret_cast<const char*>(step.survivors.data());
    return PyBytes_FromStringAndSize(start, step.survivors.size());
}

PyObject* refutes(PyObject*, PyObject* arguments) {
    int variables;
    const char *formula, *proof;
    Py_ssize_t sizes[2];
    if (!PyArg_ParseTuple(arguments, "iy#y#", &variables, &formula, sizes, &proof, sizes + 1))
        return nullptr;
    try {
        lrat::Checker(variables, {formula, formula + sizes[0]}).check({proof, proof + sizes[1]});
    } catch (const std::invalid_argument&) {
        Py_RETURN_FALSE;
    } catch (const std::bad_alloc&) {
        return PyErr_NoMemory();
    }
    Py_RETURN_TRUE;
}

PyMethodDef methods[] = {
    {"extend", extend, METH_VARARGS, nullptr}, {"refutes", refutes, METH_VARARGS, nullptr}, {}};
PyModuleDef module = {PyModuleDef_HEAD_INIT, "_replay", nullptr, 0, methods, {}, {}, {}, {}};

}  // namespace

#ifdef REPLAY_WIDE
PyMODINIT_FUNC PyInit__replay_wide() { return PyModule_Create(&module); }
#else
PyMODINIT_FUNC PyInit__replay() { return PyModule_Create(&module); }
#endif
