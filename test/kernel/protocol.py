"""Jupyter's own tests of a kernel, with a sample for each of them."""

import unittest

import jupyter_kernel_test


class Protocol(jupyter_kernel_test.KernelTests):
    kernel_name = "tslab"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = "console.log('hello, world')"
    code_stderr = "console.error('oops')"
    completion_samples = ({"text": "parseFlo", "matches": ["parseFloat"]},)
    complete_code_samples = ("1", "function one() {\n  return 1;\n}")
    incomplete_code_samples = ("function one() {", "`open")
    invalid_code_samples = ("const = 1;",)
    code_page_something = "parseInt?"
    code_generate_error = "throw new Error('oops')"
    code_execute_result = (
        {"code": "1 + 2 + 3", "result": "6"},
        {"code": "[1, 2].map((n) => n * 2)", "result": "[ 2, 4 ]"},
    )
    code_display_data = (
        {"code": "import { display } from 'tslab';\ndisplay.html('<b>a</b>')", "mime": "text/html"},
    )
    code_history_pattern = "1 + 2*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "parseInt"
    code_clear_output = "console.clear()"


if __name__ == "__main__":
    unittest.main()
