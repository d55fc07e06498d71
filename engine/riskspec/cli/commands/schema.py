import click


@click.command()
@click.argument("kind", type=click.Choice(["spec", "results", "manifest"]), default="spec")
def schema(kind: str) -> None:
    """Print the JSON Schema of a spec, or of an output file."""
    from riskspec.publish.schemas import schema_text

    click.echo(schema_text(kind).encode(), nl=False)
