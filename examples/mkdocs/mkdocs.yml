site_name: A site with live figures
hooks: [copy_motifscope.py]
