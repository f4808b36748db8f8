# The published sets that can be named in place of a file.
# `file` and `activity_file` are keys of `files`, which are also the paths under a mirror.
# `activity` is the default activity; `join_on` says how `activity_file` is joined.

credits:
  rdkit: NCI Developmental Therapeutics Program, as shipped with RDKit
  mutag: Debnath et al. 1991, by way of UCI ChemDB
  ptc: US National Toxicology Program and the Predictive Toxicology Challenge; Shirui Pan's copy
  screens: NCI Developmental Therapeutics Program; Shirui Pan's copy
  gi50: NCI Developmental Therapeutics Program, by way of UCI ChemDB; the copy in GustikS/Neurologic
  nci: NCI Developmental Therapeutics Program
  aids: NCI Developmental Therapeutics Program, by way of MoleculeNet
  bbbp: Martins et al. 2012, by way of MoleculeNet
  gspan: Yan and Han, with gSpan

datasets:
  rdkit-nci: {description: '4,999 compounds of the NCI open database', credit: rdkit}
  mutag: {description: 188 nitro compounds; mutagenicity, credit: mutag, file: mutag/mutag_188_data.can, activity_file: mutag/mutag_188_target.txt, join_on: line, activity: label}
  ptc-fm: {description: Carcinogenicity in female mice, credit: ptc, file: ptc/PTC_pn.zip, member: PTC_pn_FM.smi, activity: label}
  ptc-fr: {description: Carcinogenicity in female rats, credit: ptc, file: ptc/PTC_pn.zip, member: PTC_pn_FR.smi, activity: label}
  ptc-mm: {description: Carcinogenicity in male mice, credit: ptc, file: ptc/PTC_pn.zip, member: PTC_pn_MM.smi, activity: label}
  ptc-mr: {description: Carcinogenicity in male rats, credit: ptc, file: ptc/PTC_pn.zip, member: PTC_pn_MR.smi, activity: label}
  nci1: {description: 'Anticancer screen 1, balanced', credit: screens, file: nci-screens/NCI_balanced.zip, member: 1-balance.sdf, activity: value}
  nci33: {description: 'Anticancer screen 33, balanced', credit: screens, file: nci-screens/NCI_balanced.zip, member: 33-balance.sdf, activity: value}
  nci41: {description: 'Anticancer screen 41, balanced', credit: screens, file: nci-screens/NCI_balanced.zip, member: 41-balance.sdf, activity: value}
  nci47: {description: 'Anticancer screen 47, balanced', credit: screens, file: nci-screens/NCI_balanced.zip, member: 47-balance.sdf, activity: value}
  nci81: {description: 'Anticancer screen 81, balanced', credit: screens, file: nci-screens/NCI_balanced.zip, member: 81-balance.sdf, activity: value}
  nci83: {description: 'Anticancer screen 83, balanced', credit: screens, file: nci-screens/NCI_balanced.zip, member: 83-balance.sdf, activity: value}
  nci109: {description: 'Anticancer screen 109, balanced', credit: screens, file: nci-screens/NCI_balanced.zip, member: 109-balance.sdf, activity: value}
  nci123: {description: 'Anticancer screen 123, balanced', credit: screens, file: nci-screens/NCI_balanced.zip, member: 123-balance.sdf, activity: value}
  nci145: {description: 'Anticancer screen 145, balanced', credit: screens, file: nci-screens/NCI_balanced.zip, member: 145-balance.sdf, activity: value}
  aids: {description: 'AIDS antiviral screen, 41,127 compounds', credit: aids, file: aids/HIV.csv, activity: HIV_active}
  aids-sd: {description: 'AIDS antiviral screen, the original SD file', credit: nci, file: aids/AIDO99SD.BIN, activity_file: aids/aids_conc_may04.txt, join_on: NSC, activity: 'Conclusion=CA,CM'}
  nci-open: {description: 'NCI open database, May 2012', credit: nci, file: nci-open/NCI-Open_2012-05-01.sdf.gz}
  bbbp: {description: Blood-brain barrier penetration, credit: bbbp, file: moleculenet/BBBP.csv, activity: p_np}
  chemical-340: {description: gSpan's benchmark of 340 graphs, credit: gspan, file: gspan/Chemical_340}
  compound-422: {description: gSpan's benchmark of 422 graphs, credit: gspan, file: gspan/Compound_422}
  gi50-786-0: {description: Growth inhibition of cell line 786_0, credit: gi50, file: nci-gi50/786_0.facts, activity: label}
  gi50-a498: {description: Growth inhibition of cell line A498, credit: gi50, file: nci-gi50/A498.facts, activity: label}
  gi50-a549-atcc: {description: Growth inhibition of cell line A549_ATCC, credit: gi50, file: nci-gi50/A549_ATCC.facts, activity: label}
  gi50-achn: {description: Growth inhibition of cell line ACHN, credit: gi50, file: nci-gi50/ACHN.facts, activity: label}
  gi50-bt-549: {description: Growth inhibition of cell line BT_549, credit: gi50, file: nci-gi50/BT_549.facts, activity: label}
  gi50-caki-1: {description: Growth inhibition of cell line CAKI_1, credit: gi50, file: nci-gi50/CAKI_1.facts, activity: label}
  gi50-ccrf-cem: {description: Growth inhibition of cell line CCRF_CEM, credit: gi50, file: nci-gi50/CCRF_CEM.facts, activity: label}
  gi50-colo-205: {description: Growth inhibition of cell line COLO_205, credit: gi50, file: nci-gi50/COLO_205.facts, activity: label}
  gi50-dld-1: {description: Growth inhibition of cell line DLD_1, credit: gi50, file: nci-gi50/DLD_1.facts, activity: label}
  gi50-dms-114: {description: Growth inhibition of cell line DMS_114, credit: gi50, file: nci-gi50/DMS_114.facts, activity: label}
  gi50-dms-273: {description: Growth inhibition of cell line DMS_273, credit: gi50, file: nci-gi50/DMS_273.facts, activity: label}
  gi50-du-145: {description: Growth inhibition of cell line DU_145, credit: gi50, file: nci-gi50/DU_145.facts, activity: label}
  gi50-ekvx: {description: Growth inhibition of cell line EKVX, credit: gi50, file: nci-gi50/EKVX.facts, activity: label}
  gi50-hcc-2998: {description: Growth inhibition of cell line HCC_2998, credit: gi50, file: nci-gi50/HCC_2998.facts, activity: label}
  gi50-hct-116: {description: Growth inhibition of cell line HCT_116, credit: gi50, file: nci-gi50/HCT_116.facts, activity: label}
  gi50-hct-15: {description: Growth inhibition of cell line HCT_15, credit: gi50, file: nci-gi50/HCT_15.facts, activity: label}
  gi50-hl-60-tb: {description: Growth inhibition of cell line HL_60_TB, credit: gi50, file: nci-gi50/HL_60_TB.facts, activity: label}
  gi50-hop-18: {description: Growth inhibition of cell line HOP_18, credit: gi50, file: nci-gi50/HOP_18.facts, activity: label}
  gi50-hop-62: {description: Growth inhibition of cell line HOP_62, credit: gi50, file: nci-gi50/HOP_62.facts, activity: label}
  gi50-hop-92: {description: Growth inhibition of cell line HOP_92, credit: gi50, file: nci-gi50/HOP_92.facts, activity: label}
  gi50-hs-578t: {description: Growth inhibition of cell line HS_578T, credit: gi50, file: nci-gi50/HS_578T.facts, activity: label}
  gi50-ht29: {description: Growth inhibition of cell line HT29, credit: gi50, file: nci-gi50/HT29.facts, activity: label}
  gi50-igrov1: {description: Growth inhibition of cell line IGROV1, credit: gi50, file: nci-gi50/IGROV1.facts, activity: label}
  gi50-km12: {description: Growth inhibition of cell line KM12, credit: gi50, file: nci-gi50/KM12.facts, activity: label}
  gi50-km20l2: {description: Growth inhibition of cell line KM20L2, credit: gi50, file: nci-gi50/KM20L2.facts, activity: label}
  gi50-k-562: {description: Growth inhibition of cell line K_562, credit: gi50, file: nci-gi50/K_562.facts, activity: label}
  gi50-lox-imvi: {description: Growth inhibition of cell line LOX_IMVI, credit: gi50, file: nci-gi50/LOX_IMVI.facts, activity: label}
  gi50-lxfl-529: {description: Growth inhibition of cell line LXFL_529, credit: gi50, file: nci-gi50/LXFL_529.facts, activity: label}
  gi50-m14: {description: Growth inhibition of cell line M14, credit: gi50, file: nci-gi50/M14.facts, activity: label}
  gi50-m19-mel: {description: Growth inhibition of cell line M19_MEL, credit: gi50, file: nci-gi50/M19_MEL.facts, activity: label}
  gi50-malme-3m: {description: Growth inhibition of cell line MALME_3M, credit: gi50, file: nci-gi50/MALME_3M.facts, activity: label}
  gi50-mcf7: {description: Growth inhibition of cell line MCF7, credit: gi50, file: nci-gi50/MCF7.facts, activity: label}
  gi50-mda-mb-231-atcc: {description: Growth inhibition of cell line MDA_MB_231_ATCC, credit: gi50, file: nci-gi50/MDA_MB_231_ATCC.facts, activity: label}
  gi50-mda-mb-435: {description: Growth inhibition of cell line MDA_MB_435, credit: gi50, file: nci-gi50/MDA_MB_435.facts, activity: label}
  gi50-mda-n: {description: Growth inhibition of cell line MDA_N, credit: gi50, file: nci-gi50/MDA_N.facts, activity: label}
  gi50-molt-4: {description: Growth inhibition of cell line MOLT_4, credit: gi50, file: nci-gi50/MOLT_4.facts, activity: label}
  gi50-nci-adr-res: {description: Growth inhibition of cell line NCI_ADR_RES, credit: gi50, file: nci-gi50/NCI_ADR_RES.facts, activity: label}
  gi50-nci-h226: {description: Growth inhibition of cell line NCI_H226, credit: gi50, file: nci-gi50/NCI_H226.facts, activity: label}
  gi50-nci-h23: {description: Growth inhibition of cell line NCI_H23, credit: gi50, file: nci-gi50/NCI_H23.facts, activity: label}
  gi50-nci-h322m: {description: Growth inhibition of cell line NCI_H322M, credit: gi50, file: nci-gi50/NCI_H322M.facts, activity: label}
  gi50-nci-h460: {description: Growth inhibition of cell line NCI_H460, credit: gi50, file: nci-gi50/NCI_H460.facts, activity: label}
  gi50-nci-h522: {description: Growth inhibition of cell line NCI_H522, credit: gi50, file: nci-gi50/NCI_H522.facts, activity: label}
  gi50-ovcar-3: {description: Growth inhibition of cell line OVCAR_3, credit: gi50, file: nci-gi50/OVCAR_3.facts, activity: label}
  gi50-ovcar-4: {description: Growth inhibition of cell line OVCAR_4, credit: gi50, file: nci-gi50/OVCAR_4.facts, activity: label}
  gi50-ovcar-5: {description: Growth inhibition of cell line OVCAR_5, credit: gi50, file: nci-gi50/OVCAR_5.facts, activity: label}
  gi50-ovcar-8: {description: Growth inhibition of cell line OVCAR_8, credit: gi50, file: nci-gi50/OVCAR_8.facts, activity: label}
  gi50-p388: {description: Growth inhibition of cell line P388, credit: gi50, file: nci-gi50/P388.facts, activity: label}
  gi50-p388-adr: {description: Growth inhibition of cell line P388_ADR, credit: gi50, file: nci-gi50/P388_ADR.facts, activity: label}
  gi50-pc-3: {description: Growth inhibition of cell line PC_3, credit: gi50, file: nci-gi50/PC_3.facts, activity: label}
  gi50-rpmi-8226: {description: Growth inhibition of cell line RPMI_8226, credit: gi50, file: nci-gi50/RPMI_8226.facts, activity: label}
  gi50-rxf-393: {description: Growth inhibition of cell line RXF_393, credit: gi50, file: nci-gi50/RXF_393.facts, activity: label}
  gi50-rxf-631: {description: Growth inhibition of cell line RXF_631, credit: gi50, file: nci-gi50/RXF_631.facts, activity: label}
  gi50-sf-268: {description: Growth inhibition of cell line SF_268, credit: gi50, file: nci-gi50/SF_268.facts, activity: label}
  gi50-sf-295: {description: Growth inhibition of cell line SF_295, credit: gi50, file: nci-gi50/SF_295.facts, activity: label}
  gi50-sf-539: {description: Growth inhibition of cell line SF_539, credit: gi50, file: nci-gi50/SF_539.facts, activity: label}
  gi50-sk-mel-2: {description: Growth inhibition of cell line SK_MEL_2, credit: gi50, file: nci-gi50/SK_MEL_2.facts, activity: label}
  gi50-sk-mel-28: {description: Growth inhibition of cell line SK_MEL_28, credit: gi50, file: nci-gi50/SK_MEL_28.facts, activity: label}
  gi50-sk-mel-5: {description: Growth inhibition of cell line SK_MEL_5, credit: gi50, file: nci-gi50/SK_MEL_5.facts, activity: label}
  gi50-sk-ov-3: {description: Growth inhibition of cell line SK_OV_3, credit: gi50, file: nci-gi50/SK_OV_3.facts, activity: label}
  gi50-sn12c: {description: Growth inhibition of cell line SN12C, credit: gi50, file: nci-gi50/SN12C.facts, activity: label}
  gi50-sn12k1: {description: Growth inhibition of cell line SN12K1, credit: gi50, file: nci-gi50/SN12K1.facts, activity: label}
  gi50-snb-19: {description: Growth inhibition of cell line SNB_19, credit: gi50, file: nci-gi50/SNB_19.facts, activity: label}
  gi50-snb-75: {description: Growth inhibition of cell line SNB_75, credit: gi50, file: nci-gi50/SNB_75.facts, activity: label}
  gi50-snb-78: {description: Growth inhibition of cell line SNB_78, credit: gi50, file: nci-gi50/SNB_78.facts, activity: label}
  gi50-sr: {description: Growth inhibition of cell line SR, credit: gi50, file: nci-gi50/SR.facts, activity: label}
  gi50-sw-620: {description: Growth inhibition of cell line SW_620, credit: gi50, file: nci-gi50/SW_620.facts, activity: label}
  gi50-tk-10: {description: Growth inhibition of cell line TK_10, credit: gi50, file: nci-gi50/TK_10.facts, activity: label}
  gi50-t-47d: {description: Growth inhibition of cell line T_47D, credit: gi50, file: nci-gi50/T_47D.facts, activity: label}
  gi50-u251: {description: Growth inhibition of cell line U251, credit: gi50, file: nci-gi50/U251.facts, activity: label}
  gi50-uacc-257: {description: Growth inhibition of cell line UACC_257, credit: gi50, file: nci-gi50/UACC_257.facts, activity: label}
  gi50-uacc-62: {description: Growth inhibition of cell line UACC_62, credit: gi50, file: nci-gi50/UACC_62.facts, activity: label}
  gi50-uo-31: {description: Growth inhibition of cell line UO_31, credit: gi50, file: nci-gi50/UO_31.facts, activity: label}
  gi50-xf-498: {description: Growth inhibition of cell line XF_498, credit: gi50, file: nci-gi50/XF_498.facts, activity: label}

files:
  mutag/mutag_188_data.can:
    urls: ["https://raw.githubusercontent.com/illidanlab/MoCL-DK/23d84aeb09e709effe01b0a3ca906d562dbf0ab9/dataset/mutag/raw/mutag_188_data.can"]
    sha256: "2d420969de1d11c16841875a50d0d7bdf11705d8dcdb8797a8248615a648b6a2"
  mutag/mutag_188_target.txt:
    urls: ["https://raw.githubusercontent.com/illidanlab/MoCL-DK/23d84aeb09e709effe01b0a3ca906d562dbf0ab9/dataset/mutag/raw/mutag_188_target.txt"]
    sha256: "a1518ea39ba3426bd42f57396b9c4baffe68e9adc718caeeab0119c6591a5f2c"
  ptc/PTC_pn.zip:
    urls: ["https://raw.githubusercontent.com/shiruipan/graph_datasets/d08e6dbf0a97049dcd8d83a92948797c2dcdf54e/Graph_Repository/PTC_pn.zip"]
    sha256: "3a2743511b1b1b48faa8aa81ba37a7789e0df3c30f1e45f3d48e8b05713a5c8a"
  nci-screens/NCI_balanced.zip:
    urls: ["https://raw.githubusercontent.com/shiruipan/graph_datasets/d08e6dbf0a97049dcd8d83a92948797c2dcdf54e/Graph_Repository/NCI_balanced.zip"]
    sha256: "72996a7ed9097d79aa23384bf8e665c8e9031c510e2cc5ffad94ae6656b6f544"
  aids/HIV.csv:
    urls: ["https://raw.githubusercontent.com/GLambard/Molecules_Dataset_Collection/beb35cd0b76db5adef6cb1fa55807e4cd309aaed/originals/HIV.csv"]
    sha256: "54713c3205055055ea4214e8c4b0d22d93af7e54ad2c48f4edc866e161e57262"
  moleculenet/BBBP.csv:
    urls: ["https://raw.githubusercontent.com/GLambard/Molecules_Dataset_Collection/beb35cd0b76db5adef6cb1fa55807e4cd309aaed/originals/BBBP.csv"]
    sha256: "d07a38487aeac5cee5508413e468043ef3097451d2a112701c2d60be9ec6b662"
  gspan/Chemical_340:
    urls: ["https://raw.githubusercontent.com/Jokeren/gBolt/83774d171c99fc22756d790c39d0158ec613e786/extern/data/Chemical_340"]
    sha256: "d55a773ad1b3b1716512b4a804b6029f747e6f3f094d661a632b9ed7a1a36aee"
  gspan/Compound_422:
    urls: ["https://raw.githubusercontent.com/Jokeren/gBolt/83774d171c99fc22756d790c39d0158ec613e786/extern/data/Compound_422"]
    sha256: "4744a9d8e749d61139e129b7736fa1ac0cbafff481f7209b0b3d1a8dd19897f9"
  nci-gi50/786_0.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_786_0.txt-data/examples"]
  nci-gi50/A498.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_A498.txt-data/examples"]
  nci-gi50/A549_ATCC.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_A549_ATCC.txt-data/examples"]
  nci-gi50/ACHN.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_ACHN.txt-data/examples"]
  nci-gi50/BT_549.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_BT_549.txt-data/examples"]
    sha256: "278e32f040ddf24d7ede22867ccd4860bf56a43e9d7ef634553543a24c23a82e"
  nci-gi50/CAKI_1.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_CAKI_1.txt-data/examples"]
  nci-gi50/CCRF_CEM.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_CCRF_CEM.txt-data/examples"]
  nci-gi50/COLO_205.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_COLO_205.txt-data/examples"]
  nci-gi50/DLD_1.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_DLD_1.txt-data/examples"]
    sha256: "61269a704be1c50de738803d74db03fa16ab84633900acbcde0dc9c4cb2349ff"
  nci-gi50/DMS_114.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_DMS_114.txt-data/examples"]
    sha256: "f8cde1447007835907d840a2e57a851a912134f657c7610ed52e10f523535c7c"
  nci-gi50/DMS_273.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_DMS_273.txt-data/examples"]
    sha256: "9e4601b599ee799f5e35fd5612304825e5d9c222e47afeb48477e23bd50bea91"
  nci-gi50/DU_145.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_DU_145.txt-data/examples"]
  nci-gi50/EKVX.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_EKVX.txt-data/examples"]
  nci-gi50/HCC_2998.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_HCC_2998.txt-data/examples"]
  nci-gi50/HCT_116.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_HCT_116.txt-data/examples"]
  nci-gi50/HCT_15.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_HCT_15.txt-data/examples"]
  nci-gi50/HL_60_TB.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_HL_60_TB.txt-data/examples"]
  nci-gi50/HOP_18.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_HOP_18.txt-data/examples"]
    sha256: "7d0eb184e2e94ec40a1956d32dd25f917b6d0cc93270c6582c6966c00090f717"
  nci-gi50/HOP_62.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_HOP_62.txt-data/examples"]
  nci-gi50/HOP_92.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_HOP_92.txt-data/examples"]
  nci-gi50/HS_578T.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_HS_578T.txt-data/examples"]
    sha256: "9b973ed7c14e72193ae53b3e4ff6974e21c8708949e30b78541072ceb5ab4ad5"
  nci-gi50/HT29.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_HT29.txt-data/examples"]
  nci-gi50/IGROV1.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_IGROV1.txt-data/examples"]
  nci-gi50/KM12.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_KM12.txt-data/examples"]
  nci-gi50/KM20L2.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_KM20L2.txt-data/examples"]
    sha256: "ae961bee53f7922eab441c8c83de7944812722ca55c671f010de3a3d1c45127f"
  nci-gi50/K_562.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_K_562.txt-data/examples"]
  nci-gi50/LOX_IMVI.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_LOX_IMVI.txt-data/examples"]
  nci-gi50/LXFL_529.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_LXFL_529.txt-data/examples"]
    sha256: "7af12881c25e9c4b66012300c7875d0d4cac210d54a12bae57228fcc56ddb8de"
  nci-gi50/M14.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_M14.txt-data/examples"]
  nci-gi50/M19_MEL.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_M19_MEL.txt-data/examples"]
    sha256: "93f238ee382b8232fe861a336617b27689ac69e40dc63b4e70a36e2301463897"
  nci-gi50/MALME_3M.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_MALME_3M.txt-data/examples"]
  nci-gi50/MCF7.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_MCF7.txt-data/examples"]
  nci-gi50/MDA_MB_231_ATCC.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_MDA_MB_231_ATCC.txt-data/examples"]
  nci-gi50/MDA_MB_435.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_MDA_MB_435.txt-data/examples"]
  nci-gi50/MDA_N.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_MDA_N.txt-data/examples"]
  nci-gi50/MOLT_4.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_MOLT_4.txt-data/examples"]
  nci-gi50/NCI_ADR_RES.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_NCI_ADR_RES.txt-data/examples"]
  nci-gi50/NCI_H226.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_NCI_H226.txt-data/examples"]
  nci-gi50/NCI_H23.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_NCI_H23.txt-data/examples"]
  nci-gi50/NCI_H322M.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_NCI_H322M.txt-data/examples"]
  nci-gi50/NCI_H460.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_NCI_H460.txt-data/examples"]
  nci-gi50/NCI_H522.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_NCI_H522.txt-data/examples"]
  nci-gi50/OVCAR_3.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_OVCAR_3.txt-data/examples"]
  nci-gi50/OVCAR_4.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_OVCAR_4.txt-data/examples"]
  nci-gi50/OVCAR_5.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_OVCAR_5.txt-data/examples"]
  nci-gi50/OVCAR_8.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_OVCAR_8.txt-data/examples"]
  nci-gi50/P388.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_P388.txt-data/examples"]
    sha256: "d27f9a6a84767cc977417d64dfe62115a3173aa0fc7ac21c948aca0561e2aac8"
  nci-gi50/P388_ADR.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_P388_ADR.txt-data/examples"]
    sha256: "6d77fc5f8bec25ec2787c97ab38a38c958de8eac239a0064479c0ff8d125789f"
  nci-gi50/PC_3.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_PC_3.txt-data/examples"]
  nci-gi50/RPMI_8226.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_RPMI_8226.txt-data/examples"]
  nci-gi50/RXF_393.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_RXF_393.txt-data/examples"]
  nci-gi50/RXF_631.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_RXF_631.txt-data/examples"]
    sha256: "5d7c4e090a8e63afb0ec2487728ee72a7e4ee335e6a1fd31d6f5a6b7bf5e558b"
  nci-gi50/SF_268.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SF_268.txt-data/examples"]
  nci-gi50/SF_295.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SF_295.txt-data/examples"]
  nci-gi50/SF_539.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SF_539.txt-data/examples"]
  nci-gi50/SK_MEL_2.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SK_MEL_2.txt-data/examples"]
  nci-gi50/SK_MEL_28.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SK_MEL_28.txt-data/examples"]
  nci-gi50/SK_MEL_5.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SK_MEL_5.txt-data/examples"]
  nci-gi50/SK_OV_3.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SK_OV_3.txt-data/examples"]
  nci-gi50/SN12C.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SN12C.txt-data/examples"]
  nci-gi50/SN12K1.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SN12K1.txt-data/examples"]
    sha256: "448795231e5b44b1f74f8326ba49ddc5d19e87bf9485d697c1a311a93300cbd6"
  nci-gi50/SNB_19.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SNB_19.txt-data/examples"]
  nci-gi50/SNB_75.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SNB_75.txt-data/examples"]
  nci-gi50/SNB_78.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SNB_78.txt-data/examples"]
    sha256: "32563ea6d87409a0e1e14b2a977a6c6f1b1d22093a89f81949734d73a858d371"
  nci-gi50/SR.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SR.txt-data/examples"]
  nci-gi50/SW_620.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_SW_620.txt-data/examples"]
  nci-gi50/TK_10.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_TK_10.txt-data/examples"]
  nci-gi50/T_47D.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_T_47D.txt-data/examples"]
    sha256: "efd8101ec5cacd6fe6c75edbaf1c912ccba6ccebb368dff0f686f0d769ce37cd"
  nci-gi50/U251.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_U251.txt-data/examples"]
  nci-gi50/UACC_257.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_UACC_257.txt-data/examples"]
  nci-gi50/UACC_62.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_UACC_62.txt-data/examples"]
  nci-gi50/UO_31.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_UO_31.txt-data/examples"]
  nci-gi50/XF_498.facts:
    urls: ["https://raw.githubusercontent.com/GustikS/Neurologic/489851bf9396fc186e66f31869a2733d214bbf23/in/nci/gi50_screen_XF_498.txt-data/examples"]
    sha256: "870c6ebd031945fb986a7e5ca3237abf87ae5ccefcd5fcb2aa432c37878275cd"
  aids/AIDO99SD.BIN:
    urls: ["https://wiki.nci.nih.gov/download/attachments/158204006/AIDO99SD.BIN"]
    sha256: "823daad2fab43a5e37b1037fbd874f57556bf4932145b45ec20671ba5f36b9b7"
  aids/aids_conc_may04.txt:
    urls: ["https://wiki.nci.nih.gov/download/attachments/158204006/aids_conc_may04.txt"]
    sha256: "a652638eefa255964a6ea8c0dc2dd2c71a8ad634def1d05877bc524619342410"
  nci-open/NCI-Open_2012-05-01.sdf.gz:
    urls: ["https://cactus.nci.nih.gov/download/nci/NCI-Open_2012-05-01.sdf.gz"]
