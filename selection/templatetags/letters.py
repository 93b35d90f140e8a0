from django import template

register = template.Library()


@register.filter
def quoted(text: str) -> str:
    """Marks each line of what someone typed as a quotation. The HTML mail shows these as plain text."""
    return "\n".join(f"> {line}".rstrip() for line in str(text).strip().splitlines())
