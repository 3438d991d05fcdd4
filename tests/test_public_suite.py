"""Jupyter's own conformance suite, which also checks each message against the protocol's schema."""

from unittest import mock

import jupyter_kernel_test


class TestNerode(jupyter_kernel_test.KernelTests):
    kernel_name = "nerode"
    language_name = "nerode"
    file_extension = ".nrd"

    completion_samples = [{"text": "minimi", "matches": ["minimize"]}, {"text": "\\eps", "matches": ["ε"]}]
    complete_code_samples = ["1", "R = /a*/", "cfg G { S -> aSb | ε }"]
    incomplete_code_samples = ["dfa M {", "words(/a*/,"]
    invalid_code_samples = ["words(/a*/, 2))"]
    code_generate_error = "minimse(/a/)"
    code_display_data = [
        {"code": "to_dfa(/a*b/)", "mime": mime} for mime in ["text/html", "image/svg+xml", "text/plain"]
    ]
    code_inspect_sample = "minimize"
    code_history_pattern = "words(?a*"
    supported_history_operations = ("tail", "range", "search")

    # These test messages that the kernel never sends: every value is display_data, for nbgrader's sake.
    test_execute_stdout = test_execute_stderr = test_execute_result = test_pager = test_clear_output = None

    def test_history(self) -> None:
        """The suite takes the cells for its history from the samples of execute_result."""
        with mock.patch.object(self, "code_execute_result", [{"code": "words(/a/, 1)"}, {"code": "7"}]):
            super().test_history()
