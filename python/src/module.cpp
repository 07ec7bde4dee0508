// fvrptw._core. python/fvrptw/_core.pyi lists what it holds.
#include "model/files.hpp"
#include "python/src/values.hpp"

NB_MODULE(_core, module) {
  using namespace fvrptw;
  using namespace fvrptw::python;
  // Objects that daemon threads or tracebacks hold at exit are no leaks of ours.
  nb::set_leak_warnings(false);

  const auto input_error = nb::steal(PyErr_NewExceptionWithDoc(
      "fvrptw.InputError", "Bad input. The message names the cause and, for a file, its line.",
      PyExc_ValueError, nullptr));
  module.attr("InputError") = input_error;
  nb::register_exception_translator(
      [](const std::exception_ptr& thrown, void* type) {
        try {
          std::rethrow_exception(thrown);
        } catch (const InputError& error) {
          PyErr_SetObject(static_cast<PyObject*>(type), to_text(error.what()).ptr());
        }
      },
      input_error.inc_ref().ptr());

  module.attr("version") = FVRPTW_VERSION;
  module.def("write_file", [](const nb::bytes& path, const nb::bytes& content) {
    write_file(view_of(path), view_of(content));
  });
  module.def("read_file", [](const nb::bytes& path, std::size_t most) {
    const std::string content = read_file(view_of(path), most);
    return nb::bytes(content.data(), content.size());
  });
  bind_instances(module);
  bind_jobs(module);
  bind_kit(module);
}
