from docs.generate import findings, from_code

for path, text in (from_code.pages() | findings.pages()).items():
    path.write_text(text, "utf-8")
findings.draw_figure()
