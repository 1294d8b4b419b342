"""The versions of `tokenizers` that can do what this package needs."""


def check_version(user: str, needs: str) -> None:
    try:
        import tokenizers
    except ImportError as error:
        raise ImportError(f"{user} needs the extra: install 'tha-hf[tokenizers]'") from error
    if not tokenizers.__version__.startswith("0."):
        raise RuntimeError(
            f"{user} needs {needs}, which tokenizers {tokenizers.__version__} does not have. "
            "Install an earlier version: pip install 'tokenizers<1'"
        )
