from docs.generate import findings, from_code, speed

for path, text in (from_code.pages() | findings.pages() | speed.pages()).items():
    path.write_text(text, "utf-8")
findings.draw_figure()
