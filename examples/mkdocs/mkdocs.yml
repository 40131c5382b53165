site_name: A site with live figures
theme: { name: mkdocs, highlightjs: false }
hooks: [copy_motifscope.py]
