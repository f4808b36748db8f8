rule download:
    output:
        "{dataset}/downloads.txt",
    log:
        "logs/{dataset}/download.log",
    benchmark:
        "benchmarks/{dataset}/download.tsv"
    params:
        names=plan.download_arguments,
    localrule: True
    threads: 1
    resources:
        mem_mb=memory("download"),
        runtime=minutes("download"),
    shell:
        "gmpipe download {params.names:q} -o {output:q} 2> {log:q}"
