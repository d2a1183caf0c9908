"""Makes the subsets in this folder, which a page embeds in place of the whole fonts.

They are Modified Versions under the SIL Open Font License, so they bear none of its Reserved Font Names. The licences
in the folder above hold for them.
"""

from pipebasis.writers.html.fonts import COMMON, FACES, READY_MADE, WHOLE, ready_made_name, subset

if __name__ == "__main__":
    for face, name in FACES.items():
        whole = (WHOLE / f"{face}.ttf").read_bytes()
        (READY_MADE / ready_made_name(face)).write_bytes(subset(whole, COMMON, name, "woff2"))
