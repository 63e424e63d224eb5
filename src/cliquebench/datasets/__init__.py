"""Where does a named graph come from: catalog, download, cache or generator?"""
