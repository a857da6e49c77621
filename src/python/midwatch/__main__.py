from ._java import command

command()
