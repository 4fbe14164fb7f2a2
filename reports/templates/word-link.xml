<Relationship Id="figure%1$zu" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/image" Target="media/figure%1$zu.png"/>
